-- Integer loops over a vector: the sieve of Eratosthenes.

---@param limit integer
---@return integer
local function count_primes(limit)
  local prime = {}
  for n = 1, limit do
    prime[n] = true
  end
  local count = 0
  for n = 2, limit do
    if prime[n] then
      for multiple = n * n, limit, n do
        prime[multiple] = false
      end
      count = count + 1
    end
  end
  return count
end

---@param size integer
---@return integer
local function benchmark(size)
  local total = 0
  for i = 1, size do
    total = total + count_primes(i * 1000)
  end
  return total
end

print(string.format("%d", benchmark(120)))
