//! What the tour says, and what the panes show meanwhile.

/// The example that the tour is on, and its one walk: `1 ⊙ (1231 ⊙ 22) ⊙ (121 ⊙ 22 ⊙ 22) ⊙ 131`.
pub(in crate::tui) const GRAPH: &str = "triangle";
pub(in crate::tui) const WALK: &str = "1 2 2 3 1 2 2 2 1 3 1";

/// A view and one of its panes, by their titles.
type Place = (&'static str, &'static str);
const TREE: Place = ("Walk", "Syntax tree");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::tui) enum Show {
    Replay,
    /// By its index in the tree.
    Node(usize),
    /// The reader is asked for the local depth of each nested cycle.
    Quiz,
}

pub(in crate::tui) struct Step {
    pub title: &'static str,
    pub place: Place,
    pub signature: &'static str,
    pub show: Show,
    pub text: &'static str,
}

pub(super) const STEPS: [Step; 11] = [
    Step {
        title: "Erase the loops",
        place: ("Graph", "Syntax tree"),
        signature: "[2,0]",
        show: Show::Replay,
        text: "A walk goes from vertex to vertex. Whenever it comes back to a vertex of its path, a cycle \
               closes: erase it, and go on. What is left at the end is the base path. p plays this again, \
               and , and . step through it.",
    },
    Step {
        title: "Read the tree",
        place: TREE,
        signature: "[2,0]",
        show: Show::Node(3),
        text: "Each erased cycle is a row, under what it hangs off; ↑ and ↓ light it up in the walk. \
               \"at 1, 2/3\" is the second of the three cycles off vertex 1, which together are a hedge. \
               In a formula, 121 ⊙ 22 is 121 with 22 nested in it: 1221.",
    },
    Step {
        title: "Choose a signature",
        place: TREE,
        signature: "[2,0]",
        show: Show::Node(6),
        text: "The signature K = [2,0] says which cycles are small: those of up to 2 steps, with nothing (0) \
               nested in them. Such cycles are \"structured\", and so \"resummed\": taken out now, to be summed all at once later. \
               They are in italics, as 131 is.",
    },
    Step {
        title: "Local depth: one deeper",
        place: TREE,
        signature: "[2,0]",
        show: Show::Node(4),
        text: "ℓ, the local depth, is the entry of K that a cycle must fit: in [2,0], ℓ0 takes up to 2 steps \
               and ℓ1 nothing. Cycles off the base path are at ℓ0. 121 fits ℓ0, so this 22 in it is one \
               deeper, at ℓ1. It does not fit there, so it stays, and keeps 121 too.",
    },
    Step {
        title: "Local depth: back to 0",
        place: TREE,
        signature: "[2,0]",
        show: Show::Node(2),
        text: "The count starts again at ℓ0 in two cases. One: in a cycle that does not fit its own depth, \
               as this 22 is in 1231, which is too long. Two: after a cycle of the same hedge that stays, \
               as the last 22 comes after one. So both of those are resummed.",
    },
    Step {
        title: "Predict it",
        place: TREE,
        signature: "[3,0]",
        show: Show::Quiz,
        text: "The same tree under [3,0], where ℓ0 takes up to 3 steps and ℓ1 nothing.",
    },
    Step {
        title: "Predict it again",
        place: TREE,
        signature: "[2,1,0]",
        show: Show::Quiz,
        text: "Under [2,1,0], ℓ0 takes up to 2 steps and ℓ1 takes loops, such as 22.",
    },
    Step {
        title: "See the core",
        place: ("Walk", "Core"),
        signature: "[2,0]",
        show: Show::Node(0),
        text: "Take the resummed cycles out, and the core is left; its factors are under it. Press + and \
               watch it grow longer, though [3,0] takes more: 1231 now fits, which puts its 22 at ℓ1, \
               where it stays. - goes back.",
    },
    Step {
        title: "Then the cell",
        place: ("Walk", "Cell"),
        signature: "[2,0]",
        show: Show::Node(0),
        text: "The cell is every walk with this core: small cycles are put back at each vertex, which is \
               then \"dressed\". They avoid the vertices under \"without\", or they would close another \
               cycle first. ↓ goes through the members, with what was added underlined.",
    },
    Step {
        title: "Sum cell by cell",
        place: ("Sums", "Convergence"),
        signature: "[2,0]",
        show: Show::Node(0),
        text: "Every walk is in exactly one cell, and a whole cell can be weighed at once. So a sum over all \
               walks needs only the cores. Each line is the error of one signature's series: [0] is \
               Taylor's, and max ends after the simple paths.",
    },
    Step {
        title: "Your turn",
        place: TREE,
        signature: "[2,0]",
        show: Show::Node(0),
        text: "i types a walk, and A adds an arc: watch the cell grow. o opens a network, a chain or a log \
               of your own, and : finds every action and word. Enter goes back to where you were.",
    },
];
