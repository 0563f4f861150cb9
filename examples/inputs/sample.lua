#!/usr/bin/env lua
--[==[ Counts the words
       of its arguments. ]==]
local function count(...)
  local seen <const> = {}
  for _, text in ipairs{...} do
    for word in text:gmatch "%w+" do
      if #word < 2 then goto continue end
      seen[word] = (seen[word] or 0) + 1
      ::continue::
    end
  end
  return seen
end

print(count([[to be or]], "not to\tbe").be // 0x1p0)
