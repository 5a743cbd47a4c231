-- Integer loops over a vector: sorting pseudo-random numbers in place.

---@param size integer
---@return integer[]
local function random_vector(size)
  local numbers, seed = {}, 1
  for i = 1, size do
    numbers[i] = seed
    seed = seed * 48271 % 2147483647
  end
  return numbers
end

---@param numbers integer[]
---@param low integer
---@param high integer
local function quicksort(numbers, low, high)
  if low < high then
    local pivot = numbers[low]
    local i, j = low, high
    while i <= j do
      while numbers[i] < pivot do
        i = i + 1
      end
      while numbers[j] > pivot do
        j = j - 1
      end
      if i <= j then
        numbers[i], numbers[j] = numbers[j], numbers[i]
        i, j = i + 1, j - 1
      end
    end
    quicksort(numbers, low, j)
    return quicksort(numbers, i, high)
  end
end

---@param size integer
---@return integer
local function benchmark(size)
  local numbers = random_vector(size)
  quicksort(numbers, 1, size)
  local checksum = 0
  for i = 1, size do
    checksum = (checksum * 31 + numbers[i]) % 1000000007
  end
  return checksum
end

print(string.format("%d", benchmark(350000)))
