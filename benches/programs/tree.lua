-- A large tree that lives long, while its branches are replaced by new ones.

---@class Node
---@field value integer
---@field left Node|false
---@field right Node|false

---@param depth integer
---@param value integer
---@return Node|false
local function grow(depth, value)
  return depth > 0
    and { value = value, left = grow(depth - 1, value + 1), right = grow(depth - 1, value + 2) }
end

---@param tree Node|false
---@return integer
local function tree_sum(tree)
  if tree then
    return tree.value + tree_sum(tree.left) + tree_sum(tree.right)
  end
  return 0
end

---Follows the bits of `path` down, and replaces a branch six levels high.
---@param tree Node
---@param depth integer
---@param path integer
local function graft(tree, depth, path)
  if depth > 7 then
    local branch = path % 2 == 0 and tree.left or tree.right
    return graft(branch --[[@as Node]], depth - 1, math.floor(path / 2))
  elseif path % 2 == 0 then
    tree.left = grow(6, path % 100)
  else
    tree.right = grow(6, path % 100)
  end
end

---@param size integer
---@return integer
local function benchmark(size)
  local tree, seed = grow(size, 0), 1
  for _ = 1, 2 ^ (size - 5) do
    graft(tree --[[@as Node]], size, seed)
    seed = seed * 48271 % 2147483647
  end
  return tree_sum(tree)
end

print(string.format("%d", benchmark(17)))
