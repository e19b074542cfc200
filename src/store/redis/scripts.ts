// The store's Lua scripts. They make their own key names, which a single server allows and Redis Cluster does not.
import { keys } from "./keys.js";

/** Far longer than a client goes on sending a command again. */
const RECEIPT_SECONDS = 60;
const READ_BYTES = 256 * 1024;
const ENTRIES_A_FETCH = 16;

/**
 * A client sends a command again if the connection broke before its answer came. The second time, this only repeats
 * the answer. KEYS[1] is the receipt; the answer is JSON.
 */
function once(body: string): string {
  return `
    local answer = redis.call('GET', KEYS[1])
    if answer then return answer end
    answer = cjson.encode((function() ${body} end)())
    redis.call('SET', KEYS[1], answer, 'EX', ${RECEIPT_SECONDS})
    return answer`;
}

const NUMBERED = `
  local function numbered(record) return string.format('%d ', redis.call('INCR', '${keys.sequence}')) .. record end`;

/** Times stay strings throughout, since Lua would round them. */
const JOURNALS = `
  local function parseExtent(text)
    local bytes, open, to = string.match(text, '(%d+) (%d+) (%S+)')
    return { bytes = tonumber(bytes), open = tonumber(open), to = to }
  end

  local function snapshotAt(id, index)
    local item = redis.call('LINDEX', '${keys.snapshots("")}' .. id, index)
    if item then return string.match(item, '(%S+) (%S+) (%d+)') end
  end

  local function erase(id)
    redis.call('UNLINK', '${keys.journal("")}' .. id, '${keys.snapshots("")}' .. id)
    redis.call('ZREM', '${keys.trimmable}', id)
  end`;

/** ARGV: the two caps, the writes as JSON (see `encodeWrites`), and all their blocks' data. */
const APPEND = `${JOURNALS}
  local sessionCap, totalCap, writes, data = tonumber(ARGV[1]), tonumber(ARGV[2]), cjson.decode(ARGV[3]), ARGV[4]
  -- Redis refuses only a script's first write when memory is full, so this one comes before any that frees some.
  local sequence = redis.call('INCR', '${keys.sequence}')
  local total = tonumber(redis.call('GET', '${keys.totalBytes}') or 0)
  local extents, refused, entries = {}, {}, 0

  local ids, fenceKeys = {}, {}
  for index, write in ipairs(writes) do ids[index], fenceKeys[index] = write[1], '${keys.fence("")}' .. write[1] end
  local stored = redis.call('HMGET', '${keys.extents}', unpack(ids))
  local fences = redis.call('MGET', unpack(fenceKeys))

  local function dropFirstSegment(id, extent)
    local entry, _, bytes = snapshotAt(id, 1)
    redis.call('LPOP', '${keys.snapshots("")}' .. id)
    redis.call('XTRIM', '${keys.journal("")}' .. id, 'MINID', entry)
    extent.bytes, total = extent.bytes - bytes, total - bytes
    local _, time = snapshotAt(id, 1)
    if time then redis.call('ZADD', '${keys.trimmable}', time, id) else redis.call('ZREM', '${keys.trimmable}', id) end
  end

  local function addBlock(id, extent, startsWithSnapshot, from, to, bytes, offset, length)
    if extent.bytes == 0 and not startsWithSnapshot then return end
    entries = entries + 1
    local entry = string.format('%d-%d', sequence, entries)
    redis.call('XADD', '${keys.journal("")}' .. id, entry, 'd', string.sub(data, offset + 1, offset + length))
    if startsWithSnapshot then
      local item = string.format('%s %s %d', entry, from, extent.open)
      if redis.call('RPUSH', '${keys.snapshots("")}' .. id, item) == 2 then
        redis.call('ZADD', '${keys.trimmable}', from, id)
      end
      extent.open = 0
    end
    extent.bytes, extent.open, extent.to, total = extent.bytes + bytes, extent.open + bytes, to, total + bytes
  end

  for index, write in ipairs(writes) do
    local id, fence, replace, blocks = unpack(write)
    if not stored[index] or (fence and fence < tonumber(fences[index] or 0)) then
      table.insert(refused, id)
    else
      local extent = extents[id] or parseExtent(stored[index])
      extents[id] = extent
      if replace then
        erase(id)
        total, extent.bytes, extent.open = total - extent.bytes, 0, 0
      end
      for _, block in ipairs(blocks) do addBlock(id, extent, unpack(block)) end
      while extent.bytes > sessionCap and extent.bytes > extent.open do dropFirstSegment(id, extent) end
    end
  end

  while total > totalCap do
    local id = redis.call('ZRANGE', '${keys.trimmable}', 0, 0)[1]
    if not id then break end
    extents[id] = extents[id] or parseExtent(redis.call('HGET', '${keys.extents}', id))
    dropFirstSegment(id, extents[id])
  end

  for id, extent in pairs(extents) do
    redis.call('HSET', '${keys.extents}', id, string.format('%d %d %s', extent.bytes, extent.open, extent.to))
  end
  redis.call('SET', '${keys.totalBytes}', string.format('%d', total))
  return refused`;

/** Gives packed chunks, and if there are more, where to go on from and where to stop. */
const PAGE = `
  local function page(journal, from, last)
    local parts, bytes = {}, 0
    repeat
      local entries = redis.call('XRANGE', journal, from, last, 'COUNT', ${ENTRIES_A_FETCH})
      for _, entry in ipairs(entries) do
        if bytes >= ${READ_BYTES} then return { table.concat(parts), from, last } end
        table.insert(parts, entry[2][2])
        from, bytes = '(' .. entry[1], bytes + #entry[2][2]
      end
    until #entries < ${ENTRIES_A_FETCH}
    return { table.concat(parts) }
  end`;

/** In each, ARGV[1] is the session's id unless it says otherwise. */
export const WRITES = {
  /** Then the record. */
  addSession: once(`${NUMBERED}
    if redis.call('HEXISTS', '${keys.sessions}', ARGV[1]) == 1 then return false end
    redis.call('HSET', '${keys.sessions}', ARGV[1], numbered(ARGV[2]))
    redis.call('HSET', '${keys.extents}', ARGV[1], '0 0 0')
    return true`),

  /** Then the record. */
  updateSession: once(`
    local old = redis.call('HGET', '${keys.sessions}', ARGV[1])
    if not old then return false end
    redis.call('HSET', '${keys.sessions}', ARGV[1], string.match(old, '%d+ ') .. ARGV[2])
    return true`),

  deleteSession: once(`${JOURNALS}
    local id, shares = ARGV[1], '${keys.shares("")}' .. ARGV[1]
    local extent = redis.call('HGET', '${keys.extents}', id)
    erase(id)
    for _, digest in ipairs(redis.call('HVALS', shares)) do redis.call('HDEL', '${keys.tokens}', digest) end
    redis.call('UNLINK', shares)
    redis.call('HDEL', '${keys.sessions}', id)
    redis.call('HDEL', '${keys.extents}', id)
    if extent then redis.call('DECRBY', '${keys.totalBytes}', parseExtent(extent).bytes) end
    return true`),

  /** Then the share's id, its token's digest and its record. */
  addShare: once(`${NUMBERED}
    if redis.call('HEXISTS', '${keys.sessions}', ARGV[1]) == 0 then return false end
    redis.call('HSET', '${keys.tokens}', ARGV[3], numbered(ARGV[4]))
    redis.call('HSET', '${keys.shares("")}' .. ARGV[1], ARGV[2], ARGV[3])
    return true`),

  /** Then the share's id. */
  deleteShare: once(`
    local shares = '${keys.shares("")}' .. ARGV[1]
    local digest = redis.call('HGET', shares, ARGV[2])
    if not digest then return false end
    redis.call('HDEL', shares, ARGV[2])
    redis.call('HDEL', '${keys.tokens}', digest)
    return true`),

  append: once(APPEND),
};

export const READS = {
  listShares: `
    local records = {}
    for index, digest in ipairs(redis.call('HVALS', '${keys.shares("")}' .. ARGV[1])) do
      records[index] = redis.call('HGET', '${keys.tokens}', digest)
    end
    return records`,

  /** Then the time. */
  firstPage: `${JOURNALS} ${PAGE}
    local id, time, journal = ARGV[1], tonumber(ARGV[2]), '${keys.journal("")}' .. ARGV[1]
    local last = redis.call('XREVRANGE', journal, '+', '-', 'COUNT', 1)[1]
    if not last then return { '' } end
    local low, high = 0, redis.call('LLEN', '${keys.snapshots("")}' .. id) - 1
    while low < high do
      local middle = math.ceil((low + high) / 2)
      local _, taken = snapshotAt(id, middle)
      if tonumber(taken) <= time then low = middle else high = middle - 1 end
    end
    return page(journal, (snapshotAt(id, low)), last[1])`,

  /** Then where the page before said to go on from, and to stop. */
  nextPage: `${PAGE}
    return page('${keys.journal("")}' .. ARGV[1], ARGV[2], ARGV[3])`,

  journalExtent: `${JOURNALS}
    local _, from = snapshotAt(ARGV[1], 0)
    if not from then return {} end
    local extent = parseExtent(redis.call('HGET', '${keys.extents}', ARGV[1]))
    return { from, extent.to, extent.bytes }`,
};
