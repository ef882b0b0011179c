-- Opens a file in Neovim, types into it, and checks each feature of the server whose path is the
-- first argument. Neovim converts positions and works out the changes by itself.

local WAIT_MS = 15000

---@param what string
---@param actual any
---@param expected any
local function check(what, actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("%s: expected %s, found %s"):format(what, vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

--- Waits until `get` gives the `expected` value.
---@param what string
---@param get fun(): any
---@param expected any
local function await(what, get, expected)
  vim.wait(WAIT_MS, function()
    return vim.deep_equal(get(), expected)
  end, 10)
  check(what, get(), expected)
end

---@param keys string
local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "ntx", false)
end

-- The file has a byte-order mark and Windows line ends.
local lines = {
  "\u{FEFF}local greeting = '😀'",
  "function greet(name)",
  "  if name then",
  "    print('😀é', name)",
  "  end",
  "end",
  "",
}
local file = assert(io.open("greet.lua", "wb"))
file:write(table.concat(lines, "\r\n"))
file:close()
vim.cmd.edit("greet.lua")

---@type integer?
local exit_code
local client_id = assert(vim.lsp.start({
  name = "lua-server",
  cmd = { arg[1] },
  on_exit = function(code)
    exit_code = code
  end,
}))
local client = assert(vim.lsp.get_client_by_id(client_id))
await("initialized", function()
  return client.initialized
end, true)

--- Sends a request about the file and the cursor.
---@param feature string
---@return any
local function ask(feature)
  local parameters = vim.lsp.util.make_position_params(0, client.offset_encoding)
  parameters.positions = { parameters.position }
  local response = assert(client:request_sync("textDocument/" .. feature, parameters, WAIT_MS, 0))
  check(feature, response.err, nil)
  return response.result
end

--- The text under each diagnostic, and the end of its message.
---@return string[][]
local function diagnostics()
  return vim.tbl_map(function(it)
    local text = vim.fn.getline(it.lnum + 1):sub(it.col + 1, it.end_col)
    return { text, it.message:match("; (.*)") }
  end, vim.diagnostic.get(0))
end

--- The type of the semantic token on the first `word` of a line, which counts from 1.
---@param line integer
---@param word string
---@return fun(): string?
local function highlight_of(line, word)
  return function()
    local column = assert(vim.fn.getline(line):find(word, 1, true)) - 1
    local token = (vim.lsp.semantic_tokens.get_at_pos(0, line - 1, column) or {})[1]
    return token and token.end_col - token.start_col == #word and token.type or nil
  end
end

-- Diagnostics come and go with a mistake behind characters of two and four bytes.
type_keys("4GA)<Esc>")
await("a bracket too many", diagnostics, { { ")", 'delete ")"' } })
type_keys("x")
await("no diagnostics", diagnostics, {})

-- A function is in the outline before it is finished, and its keywords are offered.
type_keys("Golocal function wave(times)<CR>for hand, side <Esc>")
vim.o.virtualedit = "onemore"
type_keys("$l")
check("completions", ask("completion"), { { label = "in", kind = 14 } })
local symbols = vim.tbl_map(function(it)
  return it.name
end, ask("documentSymbol"))
check("symbols", symbols, { "greeting", "greet", "wave" })
await("unfinished code", function()
  return #diagnostics() > 0
end, true)
type_keys("Ain pairs(times) do<CR>greet('😀', hand)<CR>end<CR>end<Esc>")
await("finished code", diagnostics, {})

await("a parameter", highlight_of(7, "times"), "parameter")
await("a string", highlight_of(9, "'😀'"), "string")
await("a name after it", highlight_of(9, "hand"), "variable")

vim.wo.foldmethod = "expr"
vim.wo.foldexpr = "v:lua.vim.lsp.foldexpr()"
await("fold levels", function()
  return vim.tbl_map(vim.fn.foldlevel, vim.fn.range(1, 11))
end, { 0, 1, 2, 2, 1, 0, 1, 2, 2, 1, 0 })
vim.wo.foldenable = false

type_keys("4G$h")
local selected = {}
local selection = ask("selectionRange")[1]
for _ = 1, 3 do
  local line = vim.fn.getline(selection.range.start.line + 1)
  local first = vim.str_byteindex(line, "utf-16", selection.range.start.character)
  local last = vim.str_byteindex(line, "utf-16", selection.range["end"].character)
  table.insert(selected, line:sub(first + 1, last))
  selection = selection.parent
end
check("selections", selected, { "name", "('😀é', name)", "print('😀é', name)" })

client:stop()
await("the exit code", function()
  return exit_code
end, 0)
io.stdout:write("passed")
