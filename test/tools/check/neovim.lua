-- Uses the language server as someone at the keyboard would, and prints what Neovim then holds as JSON.
-- The settings from docs/editors.md have been loaded, and page.ts is open.
local page = vim.api.nvim_get_current_buf()
local seen = {}

local function wait(what, condition)
  assert(vim.wait(120000, condition, 20), 'gave up waiting for ' .. what)
end

local function diagnostics(count)
  wait(count .. ' diagnostics', function() return #vim.diagnostic.get(page) == count end)
  return vim.tbl_map(function(found)
    return { found.lnum + 1, found.col, vim.diagnostic.severity[found.severity], found.code or found.user_data.lsp.code }
  end, vim.diagnostic.get(page))
end

local function type_line(line, word)
  vim.api.nvim_buf_set_lines(page, 2, 3, true, { line })
  vim.api.nvim_win_set_cursor(0, { 3, line:find(word, 1, true) - 1 })
end

--- What is offered just before the closing backtick.
local function offered(line)
  type_line(line, '`;')
  local place = vim.lsp.util.make_position_params(0, 'utf-16')
  local _, reply = next(assert(vim.lsp.buf_request_sync(page, 'textDocument/completion', place, 120000)))
  return vim.tbl_map(function(item) return item.label end, reply.result)
end

local function floating_window()
  return vim.tbl_filter(function(window)
    return vim.api.nvim_win_get_config(window).relative ~= ''
  end, vim.api.nvim_list_wins())[1]
end

local function use()
  seen.opened = diagnostics(1)
  type_line('html`😀<${Pager} page="1" />${[1].length && "a"}`;', 'page')
  seen.edited = diagnostics(2)

  seen.elements = offered('html`<sec`;')
  seen.attributes = offered('html`<form `;')
  seen.values = offered('html`<form method="`;')
  seen.props = offered('html`<${Pager} `;')

  type_line('html`😀<${Form} addUrl="/" />`;', 'addUrl')
  vim.lsp.buf.hover()
  wait('the hover window', function() return floating_window() ~= nil end)
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(floating_window()), 0, -1, true), '\n')

  vim.lsp.buf.definition()
  wait('the definition', function() return vim.api.nvim_get_current_buf() ~= page end)
  seen.definition = { vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.expand('<cword>') }
end

local is_done, failure = pcall(use)
io.stdout:write(vim.fn.json_encode(is_done and seen or { failure = failure }))
vim.cmd('qall!')
