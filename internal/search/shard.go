package search

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
)

// MaxShards is the most parts that a search splits into.
const MaxShards = 10_000

// Shard is one of Count disjoint parts of a search. The zero value is the whole search.
type Shard struct{ Index, Count int } // Index counts from 1

// ParseShard reads "I/N". I may count from 1 to N or from 0 to N-1: shard 0 is shard N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(before))
	count, countErr := strconv.Atoi(strings.TrimSpace(after))
	switch {
	case indexErr != nil || countErr != nil:
		return Shard{}, fmt.Errorf("%q is no shard: write I/N, such as 3/8 for the third of eight", text)
	case count < 1 || count > MaxShards:
		return Shard{}, fmt.Errorf("a search splits into 1 to %d shards, not %d", MaxShards, count)
	case index < 0 || index > count:
		return Shard{}, fmt.Errorf("there is no shard %d of %d: they count from 1 to %d, or from 0 to %d", index, count, count, count-1)
	case index == 0:
		index = count
	}
	return Shard{index, count}, nil
}

func (s Shard) parts() int { return max(1, s.Count) }

// owns reports whether a thing falls to this shard. What decides is the thing itself, not its place
// in a sequence, so one that is drawn twice still has one owner.
func (s Shard) owns(id fingerprint) bool {
	parts := uint64(s.parts())
	return binary.LittleEndian.Uint64(id[:])%parts == uint64(s.Index)%parts
}

// fingerprint stands for a family or a register.
type fingerprint [16]byte

func fingerprintOf(key string) fingerprint {
	sum := sha256.Sum256([]byte(key))
	return fingerprint(sum[:])
}
