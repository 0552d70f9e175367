/* hash.h: the 64-bit FNV-1a hash. The state file stores such hashes, so they must not change. */
#ifndef COMMON_HASH_H
#define COMMON_HASH_H

#include <stddef.h>
#include <stdint.h>

#define HASH_START UINT64_C(14695981039346656037)

/* Mixes a byte, or any larger number, into the hash. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t more)
{
	return (hash ^ more) * UINT64_C(1099511628211);
}

/* Also lets the high bits of a large number reach the low bits of the hash. */
static inline uint64_t hash_fold(uint64_t hash, uint64_t more)
{
	hash = hash_mix(hash, more);
	return hash ^ hash >> 32;
}

static inline uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		hash = hash_mix(hash, ((const uint8_t *)bytes)[i]);
	return hash;
}

#endif
