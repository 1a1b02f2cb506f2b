/* SPDX-License-Identifier: GPL-2.0 */
/* Writing to a screen as /dev/lcd does, and seeded input for it. */
#ifndef TEXT_WRITER_H
#define TEXT_WRITER_H

#include "text/stream.h"

static inline void write_once(struct mo_stream *stream, struct mo_screen *screen,
			      const void *bytes, size_t len)
{
	mo_stream_begin(stream, screen);
	mo_stream_feed(stream, screen, bytes, len);
	mo_stream_end(stream, screen);
}

static inline void close_stream(struct mo_stream *stream, struct mo_screen *screen)
{
	if (mo_stream_needs_close(stream)) {
		mo_stream_begin(stream, screen);
		mo_stream_close(stream, screen);
	}
	memset(stream, 0, sizeof(*stream));
}

/* The same numbers with every C library. */
static inline unsigned int draw(u64 *seed, unsigned int limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 33) % limit;
}

#define DRAW_FROM(seed, array)	({ __auto_type _all = &(array); \
				   (*_all)[draw(seed, ARRAY_SIZE(*_all))]; })

static inline bool is_character(u32 c)
{
	return c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
}

static inline size_t encode_utf8(u32 c, u8 *bytes)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	size_t more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	for (size_t i = more; i; i--, c >>= 6)
		bytes[i] = 0x80 | (c & 0x3f);
	bytes[0] = leads[more] | c;
	return more + 1;
}

/* The display's command prefix and control characters, from the manuals. */
static inline bool is_special_on_wire(u8 code)
{
	return code == 0xfe || code == '\b' || code == '\n' || code == '\f' || code == '\r';
}

#endif
