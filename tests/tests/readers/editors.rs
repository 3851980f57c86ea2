//! The manual's lines for editors, in the editors.

use datr_tests::command::{Folder, binary};
use serde_json::Value;

use super::support::{Expect, read_with, recipe_in};

/// Opens a loaded file, reads its diagnostic, follows a name, hovers, renames and saves.
const JOURNEY: &str = r#"
local function wait(what, is_done) assert(vim.wait(60000, is_done, 10), "no " .. what) end
local function say(...) io.stdout:write(table.concat({ ... }, " "), "\n") end
local function journey()
  vim.cmd("edit ord\\ på\\ svenska/words.dtr")
  wait("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  say(vim.bo.filetype, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col), found.message:match("[^\n]*"))

  vim.api.nvim_buf_set_text(0, found.lnum, found.col, found.lnum, found.end_col, { "Verb" })
  wait("end of the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("Verb")
  vim.lsp.buf.definition()
  wait("definition", function() return vim.fn.expand("%:t") == "main.dtr" end)
  say(vim.fn.line("."), vim.fn.expand("<cword>"))

  vim.lsp.buf.rename("Ord")
  wait("rename", function() return vim.fn.expand("<cword>") == "Ord" end)
  vim.cmd("silent wall")
end
local ok, why = pcall(journey)
if not ok then io.stderr:write(why) end
vim.cmd(ok and "qall" or "cquit")
"#;

#[test]
#[cfg_attr(not(has_neovim), ignore = "needs Neovim")]
fn neovim_gets_diagnostics_a_definition_and_a_rename() {
    let main =
        "#load 'ord på svenska/words' list.csv.\n#hide Verb.\nÖ: <> == '😀'. Verb: <> == v.\n";
    let folder = Folder::with("main.dtr", main);
    folder.write(
        "ord på svenska/words.dtr",
        "\u{feff}% ord\r\nGå: <😀 a\u{30a}> == 𐐨 Vreb.\r\n",
    );
    folder.write("list.csv", "word,class\nSe,Verb\n");
    folder.write("init.lua", recipe_in("editors.md", "lua"));
    folder.write("journey.lua", JOURNEY);
    let home = folder.path().display();
    let script = format!(
        "PATH=\"{}:$PATH\" HOME='{home}' XDG_CACHE_HOME='{home}' XDG_STATE_HOME='{home}' LC_ALL=C.UTF-8 \
         exec nvim --headless -n -i NONE -u init.lua -c 'luafile journey.lua'",
        binary().parent().unwrap().display()
    );
    let printed = read_with(&folder, &["sh", "-c", &script], "");
    assert_eq!(
        printed,
        "datr Vreb the node `Vreb` is not defined\n3 Verb\n"
    );
    let saved = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(saved("main.dtr"), main.replace("Verb", "Ord"));
    assert_eq!(
        saved("ord på svenska/words.dtr"),
        "\u{feff}% ord\r\nGå: <😀 a\u{30a}> == 𐐨 Ord.\r\n"
    );
    assert_eq!(
        folder.run(&["query", "main.dtr", "Se:<>"]).output(),
        "Se:<> = v.\n"
    );
}

/// Debian has no Helix, so this does what Helix would with the manual's lines.
#[test]
fn the_lines_for_helix_name_a_server_that_starts() {
    let lines = recipe_in("editors.md", "toml");
    // These values are JSON as well.
    let value = |key: &str| -> Value {
        let (_, rest) = lines.split_once(&format!("\n{key} = ")).unwrap();
        serde_json::from_str(rest.lines().next().unwrap()).unwrap()
    };
    let server = value("language-servers")[0].as_str().unwrap().to_owned();
    assert!(lines.starts_with(&format!("[language-server.{server}]\n")));
    assert_eq!(
        value("command"),
        binary().file_stem().unwrap().to_str().unwrap()
    );
    let arguments: Vec<String> = serde_json::from_value(value("args")).unwrap();
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    let body = r#"{"jsonrpc":"2.0","id":0,"method":"initialize","params":{"capabilities":{}}}"#;
    let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let reply = Folder::default()
        .run_with_input(&arguments, message)
        .output();
    assert!(reply.contains(r#""hoverProvider":true"#), "{reply}");
}
