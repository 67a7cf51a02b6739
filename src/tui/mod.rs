pub(crate) struct Options {
    pub input: crate::formats::Input,
    pub walk: Option<String>,
    pub signature: Option<crate::Signature>,
    pub budget: std::time::Duration,
    pub is_ascii: bool,
    pub has_mouse: bool,
}
pub(crate) fn run(_: Options) -> color_eyre::Result<()> {
    color_eyre::eyre::bail!("name a command; see walkscope --help")
}
