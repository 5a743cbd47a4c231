-- Hash tables: counts by string keys, and a changing set of integer keys.

---@param count integer
---@return string[]
local function make_words(count)
  local words = {}
  for i = 1, count do
    words[i] = "word" .. i - 1
  end
  return words
end

---@param size integer
---@return integer
local function benchmark(size)
  local words, counts, present = make_words(2000), {}, {}
  local seed = 1
  for i = 0, size - 1 do
    local word, key = words[seed % 2000 + 1], 7 * (seed % 50021)
    counts[word] = (counts[word] or 0) + 1
    if present[key] then
      present[key] = nil
    else
      present[key] = i
    end
    seed = seed * 48271 % 2147483647
  end
  local total = 0
  for _, count in pairs(counts) do
    total = total + count * count
  end
  for _, i in pairs(present) do
    total = total + i
  end
  return total
end

print(string.format("%d", benchmark(1200000)))
