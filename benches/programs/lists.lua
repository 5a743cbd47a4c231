-- Short-lived lists: merge sort of many small ones.

---@alias List { [1]: integer, [2]: List }?

---@param count integer
---@param seed integer
---@return List
local function random_list(count, seed)
  if count == 0 then
    return nil
  end
  return { seed % 1000, random_list(count - 1, seed * 48271 % 2147483647) }
end

---@param a List
---@param b List
---@return List
local function merge_lists(a, b)
  if not a then
    return b
  elseif not b then
    return a
  elseif a[1] <= b[1] then
    return { a[1], merge_lists(a[2], b) }
  else
    return { b[1], merge_lists(a, b[2]) }
  end
end

---@param items List
---@return List
local function merge_sort(items)
  if not items or not items[2] then
    return items
  end
  local left, right
  while items do
    items, left, right = items[2], { items[1], right }, left
  end
  return merge_lists(merge_sort(left), merge_sort(right))
end

---@param items List
---@param total integer
---@return integer
local function checksum(items, total)
  while items do
    items, total = items[2], (total * 31 + items[1]) % 1000003
  end
  return total
end

---@param size integer
---@return integer
local function benchmark(size)
  local total = 0
  for seed = 1, size do
    total = checksum(merge_sort(random_list(100, seed)), total)
  end
  return total
end

print(string.format("%d", benchmark(1500)))
