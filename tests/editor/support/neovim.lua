-- What a user does in Neovim, starting in weak.inv. The limit on waiting only keeps a failure from hanging.
local function await(what, condition)
  assert(vim.wait(180000, condition, 5), "never came true: " .. what)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mtx", false)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

--- Waits until the buffer's diagnostics underline exactly these pieces of text.
local function await_marks(name, wanted)
  await(name .. " has the marks " .. vim.inspect(wanted), function()
    local buffer = vim.fn.bufnr(name)
    local marks = vim.tbl_map(function(mark)
      return (vim.fn.getbufline(buffer, mark.lnum + 1)[1] or ""):sub(mark.col + 1, mark.end_col)
    end, vim.diagnostic.get(buffer))
    return vim.deep_equal(marks, wanted)
  end)
end

local function steps()
  await_marks("weak.inv", { "A: np = 0 ↔ p1 ∨ p2", "B: nq = 0 ↔ q1 ∨ q2", "5.2: ¬(p4 ∧ q4)" })

  press("3G0fAK")
  local function popup() return vim.tbl_filter(function(id) return id ~= vim.fn.win_getid() end, vim.api.nvim_list_wins())[1] end
  await("a hover opens", popup)
  local hover = text_of(vim.api.nvim_win_get_buf(popup()))
  assert(hover:find("A is not kept by p2 to p3.*before +p2.*after +p3"), hover)

  press("3G$gd")
  await("the algorithm opens", function() return vim.fn.expand("%:t") == "bakery.alg" end)
  assert(vim.fn.expand("<cword>") == "p2", vim.fn.getline("."))
  await_marks("bakery.alg", { "np ← nq + 1", "nq ← np + 1" })

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  press("gra")
  await("the invariant is added", function() return text_of(vim.fn.bufnr("weak.inv")):find("np >= 0 && nq >= 0") end)
  await_marks("weak.inv", {})
  await_marks("bakery.alg", {})

  vim.cmd("%s/await nq.*/skip/")
  await("the unsaved algorithm is false", function()
    return #vim.tbl_filter(function(mark) return mark.code == "false" end, vim.diagnostic.get(vim.fn.bufnr("weak.inv"))) > 0
  end)

  press("grf")
  await("it is formatted", function() return text_of(0):find("np := nq + 1", 1, true) end)
end

local passed, why = xpcall(steps, debug.traceback)
io.stderr:write(passed and "every step passed" or why, "\n")
vim.cmd(passed and "qall!" or "cquit")
