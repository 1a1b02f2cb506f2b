/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the driver's files without I/O use of the kernel, so that moctl and the
 * host tests can compile them. This stands in for every kernel header.
 */
#ifndef SHIM_KERNEL_H
#define SHIM_KERNEL_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define U8_MAX			((u8)~0U)
#define U16_MAX			((u16)~0U)
#define U32_MAX			((u32)~0U)

#define fallthrough		__attribute__((__fallthrough__))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define container_of(ptr, type, member) ((type *)((char *)(ptr) - offsetof(type, member)))
#define DIV_ROUND_UP		__KERNEL_DIV_ROUND_UP

#define BIT(bit)		(1UL << (bit))
#define BIT_ULL(bit)		(1ULL << (bit))
#define GENMASK(high, low)	((2UL << (high)) - (1UL << (low)))
#define __FIELD_UNIT(mask)	({ unsigned long __mask = (mask); __mask & -__mask; })
#define FIELD_GET(mask, word)	({ unsigned long _m = (mask); ((word) & _m) / __FIELD_UNIT(_m); })
#define FIELD_PREP(mask, value)	({ unsigned long _m = (mask); (value) * __FIELD_UNIT(_m) & _m; })

#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	min(max(value, low), high)

#define kzalloc(size, ...)	calloc(1, size)
#define kfree			free

static inline void memset16(u16 *to, u16 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline void memset32(u32 *to, u32 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline void *memchr_inv(const void *start, int value, size_t count)
{
	for (const u8 *byte = start; count--; byte++)
		if (*byte != (u8)value)
			return (void *)byte;
	return NULL;
}

static inline int hex_to_bin(unsigned char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

#endif
