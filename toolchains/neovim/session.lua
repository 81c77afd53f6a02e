-- What a user does in Neovim. It saves the files that it edits, and writes what it saw to seen.json.
local PATIENCE = 120000

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE, condition, 20), "Gave up waiting for " .. what)
end

local function errors()
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
  return vim.tbl_map(function(each)
    return (each.lnum + 1) .. ": " .. each.message
  end, found)
end

local function session()
  local seen = {}
  vim.cmd("edit Person.view.ts")
  wait_for("an error", function()
    return #errors() > 0
  end)
  seen.errors = errors()

  vim.cmd("%s/years/age/")
  wait_for("the error to go", function()
    return #errors() == 0
  end)

  vim.fn.search([[this\.\zsgreet]])
  local answers = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(), PATIENCE)
  seen.members = vim.tbl_map(function(item)
    return item.label
  end, select(2, next(answers)).result.items)
  table.sort(seen.members)

  vim.lsp.buf.definition()
  wait_for("the definition", function()
    return vim.fn.expand("%:t") ~= "Person.view.ts"
  end)
  seen.definition = vim.fn.expand("%:t") .. ":" .. vim.fn.line(".")

  vim.lsp.buf.rename("hail")
  wait_for("the rename", function()
    return vim.fn.getline("."):find("hail") ~= nil
  end)

  vim.bo.expandtab, vim.bo.shiftwidth, vim.bo.tabstop = true, 2, 2
  vim.lsp.buf.formatting_sync(nil, PATIENCE)
  vim.cmd("silent wall")
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
end

local succeeded, failure = pcall(session)
if not succeeded then
  io.stderr:write(failure .. "\n")
end
vim.cmd(succeeded and "qall!" or "cquit")
