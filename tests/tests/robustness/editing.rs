//! The editor's queries on text that is damaged at random.

use datr_tests::command::root;
use datr_tests::size::sized;
use datr_workbench::editor::{Edit, Position, TokenKind, Workspace};
use datr_workbench::{Loader, Theory};

const FILE: &str = "/nowhere/t.dtr";
const SCRAPS: &[&str] = &[
    "",
    "",
    " ",
    "\n",
    "\r",
    "\r\n",
    ".",
    ":",
    "<",
    ">",
    "\"",
    "'",
    "=",
    "==",
    "%",
    "\\",
    "(",
    ")",
    "?",
    "$",
    "#",
    "\n#eof",
    "\n#load t",
    "\n#atom Verb.",
    "😀",
    "e\u{301}",
    "\u{feff}",
    "Verb",
    "“",
    "\0",
];

fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("examples").join(name)).unwrap()
}

fn apply(workspace: &mut Workspace, edits: &[Edit]) {
    let changes = edits
        .iter()
        .rev()
        .map(|it| (Some(it.place.range.clone()), &*it.text));
    workspace.edit(FILE, changes);
}

#[test]
fn no_text_or_position_makes_a_query_panic() {
    let (source, mut dice) = (example("keller.dtr"), fastrand::Rng::with_seed(15));
    let (mut workspace, mut renamed) = (Workspace::default(), 0);
    let anywhere = |dice: &mut fastrand::Rng| Position {
        line: dice.u32(..60),
        column: dice.u32(..30),
    };
    for round in 0..sized(120, 600) {
        if round % 6 == 0 {
            workspace.set_text(FILE, &source);
        }
        let start = anywhere(&mut dice);
        let end = Position {
            column: start.column + dice.u32(..3),
            ..start
        };
        workspace.edit(FILE, [(Some(start..end), *dice.choice(SCRAPS).unwrap())]);
        workspace.check();
        for fix in workspace
            .problems(FILE)
            .unwrap()
            .iter()
            .flat_map(|it| &it.fixes)
        {
            apply(&mut workspace.clone(), &fix.edits);
        }
        let tokens = workspace.tokens(FILE, None);
        assert!(tokens.is_sorted_by(|one, next| one.range.end <= next.range.start));
        for symbol in workspace.outline(FILE) {
            assert!(
                symbol.range.start <= symbol.name_range.start
                    && symbol.name_range.end <= symbol.range.end
            );
        }
        for at in [start, end, anywhere(&mut dice), anywhere(&mut dice)] {
            _ = workspace
                .hover(FILE, at)
                .map(|it| (it.to_markdown(), it.to_text()));
            let range = workspace.completions(FILE, at).range;
            assert_eq!(range.start.line, range.end.line);
            let references = workspace.references(FILE, at);
            assert!(workspace.definitions(FILE, at).len() <= references.len().max(1));
            if let Ok(edits) = workspace.rename(FILE, at, "Renamed") {
                assert_eq!(edits.len(), references.len());
                renamed += 1;
            }
        }
    }
    assert!(renamed > sized(10, 50), "only {renamed} were renamed");
}

#[test]
fn renaming_every_node_changes_no_form_and_no_goal() {
    let forms = |theory: &Theory| {
        assert_eq!(theory.warnings(), []);
        Vec::from_iter(theory.evaluator().theorems().map(|it| it.unwrap().value))
    };
    let (mut source, mut workspace) = (example("english.dtr"), Workspace::default());
    let before = forms(&Loader::default().compile_str(&source).unwrap());
    for number in 0.. {
        workspace.set_text(FILE, &source);
        let tokens = workspace.tokens(FILE, None);
        let mut heads = tokens
            .iter()
            .filter(|it| it.is_definition && it.kind == TokenKind::Node);
        let Some(head) = heads.nth(number) else { break };
        let mut lines = Vec::from_iter(source.lines().map(str::to_owned));
        for edit in workspace
            .rename(FILE, head.range.start, &format!("N{number}"))
            .unwrap()
            .iter()
            .rev()
        {
            let (start, end) = (edit.place.range.start, edit.place.range.end);
            lines[start.line as usize]
                .replace_range(start.column as usize..end.column as usize, &edit.text);
        }
        source = lines.join("\n");
    }
    let theory = Loader::default().compile_str(&source).unwrap();
    assert!(
        theory
            .lexicon()
            .nodes()
            .all(|name| name[1..].parse::<u32>().is_ok())
    );
    assert_eq!(forms(&theory), before);
}
