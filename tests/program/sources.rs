//! Finds which files of a crate import which, from their text.
//!
//! An import is a `use`, or a path in the code that starts at `crate`, `super`, `self` or a child
//! module. It is followed through re-exports to the file that defines the item. Tests are left out.

use std::collections::{BTreeMap, BTreeSet};

/// For each file, as a module such as `formats::save`, the other files that it imports.
pub type Imports = BTreeMap<String, BTreeSet<String>>;

type ItemPath = Vec<String>;

#[derive(Default)]
struct File {
    children: Vec<String>,
    /// The names that follow `fn`, `struct` and the like.
    defined: BTreeSet<String>,
    /// The names that `use` brings in, and what each stands for. A glob is named `*`.
    uses: Vec<(String, ItemPath)>,
    inline_paths: Vec<ItemPath>,
}

/// `read` gives the text of a file under `src`.
pub fn imports(read: &dyn Fn(&str) -> Option<String>) -> Imports {
    let mut files = BTreeMap::new();
    let mut pending = vec![ItemPath::new()];
    while let Some(module) = pending.pop() {
        let stem = if module.is_empty() { "lib".into() } else { module.join("/") };
        let text = read(&format!("{stem}.rs")).or_else(|| read(&format!("{stem}/mod.rs"))).expect(&stem);
        let file = parse(&tokens(&text));
        pending.extend(file.children.iter().map(|child| [&module[..], std::slice::from_ref(child)].concat()));
        files.insert(module, file);
    }
    let imported = |module: &ItemPath, file: &File| {
        let paths = file.uses.iter().map(|(_, path)| path).chain(&file.inline_paths);
        let homes = paths.filter_map(|path| resolve(&files, module, path));
        homes.filter(|home| home != module).map(|home| home.join("::")).collect()
    };
    files.iter().map(|(module, file)| (module.join("::"), imported(module, file))).collect()
}

/// The file that defines what `path` names in `module`; `None` if it is another crate's.
fn resolve(files: &BTreeMap<ItemPath, File>, module: &[String], path: &[String]) -> Option<ItemPath> {
    let file = &files[module];
    let first = path.first()?;
    let is_ours = matches!(&**first, "crate" | "super" | "self")
        || file.children.contains(first)
        || file.uses.iter().any(|(name, target)| name == first && target[0] != *first);
    is_ours.then(|| follow(files, module, path, 0))
}

fn follow(files: &BTreeMap<ItemPath, File>, module: &[String], path: &[String], depth: usize) -> ItemPath {
    /// Globs may import each other.
    const DEEPEST: usize = 12;
    let Some((name, rest)) = path.split_first().filter(|_| depth < DEEPEST) else { return module.into() };
    let file = &files[module];
    match &**name {
        "crate" => return follow(files, &[], rest, depth),
        "super" => return follow(files, &module[..module.len().saturating_sub(1)], rest, depth),
        "self" | "*" => return follow(files, module, rest, depth),
        _ if file.children.contains(name) => {
            return follow(files, &[module, &path[..1]].concat(), rest, depth);
        }
        _ if file.defined.contains(name) => return module.into(),
        _ => {}
    }
    if let Some((_, target)) = file.uses.iter().find(|(alias, _)| alias == name) {
        return follow(files, module, &[target, rest].concat(), depth + 1);
    }
    let globs = file.uses.iter().filter(|(alias, _)| alias == "*");
    let mut homes = globs.map(|(_, glob)| follow(files, module, &[&glob[..], path].concat(), depth + 1));
    homes.find(|home| files[home].defined.contains(name)).unwrap_or(module.into())
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphanumeric() || c == '_')
}

/// Words, `::` and single marks, without comments, strings and characters.
fn tokens(mut rest: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        if let Some(length) = skipped(rest) {
            rest = &rest[length..];
            continue;
        }
        let length = match first {
            _ if is_word(rest) => rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()),
            _ if rest.starts_with("::") => 2,
            _ => first.len_utf8(),
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    tokens
}

/// The length of the space, comment or literal that the text starts with.
fn skipped(text: &str) -> Option<usize> {
    let through =
        |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
    if let Some(raw) = text.strip_prefix('r').or(text.strip_prefix("br"))
        && let Some(inside) = raw.trim_start_matches('#').strip_prefix('"')
    {
        let hashes = &raw[..raw.len() - inside.len() - 1];
        return Some(through(text.len() - inside.len(), &format!("\"{hashes}")));
    }
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(through(2, "\n")),
        [b'/', b'*', ..] => Some(through(2, "*/")),
        [b'\'', b'\\', ..] => Some(through(3, "'")),
        [b'\'', ..] if text.chars().nth(2) == Some('\'') => Some(through(1, "'")),
        [b'"', bytes @ ..] => {
            let mut at = 0;
            while bytes[at] != b'"' {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            Some(at + 2)
        }
        [byte, ..] if byte.is_ascii_whitespace() => Some(1),
        _ => None,
    }
}

fn parse(mut tokens: &[&str]) -> File {
    let mut file = File::default();
    loop {
        tokens = match tokens {
            [] => return file,
            ["#", "[", "cfg", "(", "test", rest @ ..]
            | ["#", "[", "cfg", "(", "any" | "all", "(", "test", rest @ ..] => {
                after_item(&rest[rest.iter().position(|&token| token == "]").unwrap() + 1..])
            }
            ["pub", "(", rest @ ..] => &rest[rest.iter().position(|&token| token == ")").unwrap()..],
            ["mod", name, ";", rest @ ..] => {
                file.children.push(name.to_string());
                rest
            }
            ["use", rest @ ..] if rest[0] != "<" => use_tree(rest, Vec::new(), &mut file),
            ["fn" | "struct" | "enum" | "trait" | "type" | "const", name, ..]
            | ["macro_rules", "!", name, ..] => {
                file.defined.insert(name.to_string());
                &tokens[1..]
            }
            [first, "::", ..] if is_word(first) => {
                let mut path = vec![first.to_string()];
                let mut rest = &tokens[1..];
                while let ["::", word, after @ ..] = rest
                    && is_word(word)
                {
                    path.push(word.to_string());
                    rest = after;
                }
                file.inline_paths.push(path);
                rest
            }
            [_, rest @ ..] => rest,
        };
    }
}

/// Passes over an item, a statement or a field.
fn after_item<'t, 's>(tokens: &'t [&'s str]) -> &'t [&'s str] {
    let mut depth = 0;
    let mut is_field = true;
    for (at, &token) in tokens.iter().enumerate() {
        match token {
            "fn" | "impl" | "struct" | "type" | "const" | "static" | "let" => is_field = false,
            "{" | "(" | "[" => depth += 1,
            "}" | ")" | "]" if depth == 0 => return &tokens[at..],
            "}" if depth == 1 => return &tokens[at + 1..],
            "}" | ")" | "]" => depth -= 1,
            ";" if depth == 0 => return &tokens[at + 1..],
            "," if depth == 0 && is_field => return &tokens[at + 1..],
            _ => {}
        }
    }
    &[]
}

/// Records the paths of `a::{b, c as d, e::*}`, and gives what follows.
fn use_tree<'t, 's>(tokens: &'t [&'s str], mut path: ItemPath, file: &mut File) -> &'t [&'s str] {
    match tokens {
        ["::", rest @ ..] => use_tree(rest, path, file),
        ["{", inside @ ..] => {
            let mut rest = inside;
            while rest[0] != "}" {
                rest = use_tree(rest, path.clone(), file);
                rest = rest.strip_prefix(&[","]).unwrap_or(rest);
            }
            &rest[1..]
        }
        [word, "::", rest @ ..] => {
            path.push(word.to_string());
            use_tree(rest, path, file)
        }
        ["*", rest @ ..] => {
            file.uses.push(("*".into(), path));
            rest
        }
        [word, rest @ ..] => {
            if *word != "self" {
                path.push(word.to_string());
            }
            let (name, rest) = match rest {
                ["as", alias, after @ ..] => (alias.to_string(), after),
                _ => (path[path.len() - 1].clone(), rest),
            };
            file.uses.push((name, path));
            rest
        }
        [] => tokens,
    }
}
