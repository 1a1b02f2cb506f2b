/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM matrix_orbital

#if !defined(_MATRIX_ORBITAL_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define _MATRIX_ORBITAL_TRACE_H

#include <linux/tracepoint.h>

DECLARE_EVENT_CLASS(matrix_orbital_bytes,
		    TP_PROTO(unsigned int index, const u8 *bytes, size_t count),
		    TP_ARGS(index, bytes, count),
		    TP_STRUCT__entry(__field(unsigned int, index)
				     __dynamic_array(u8, bytes, count)),
		    TP_fast_assign(__entry->index = index;
				   memcpy(__get_dynamic_array(bytes), bytes, count);),
		    TP_printk("display=%u bytes=%s", __entry->index,
			      __print_hex(__get_dynamic_array(bytes),
					  __get_dynamic_array_len(bytes))));

DEFINE_EVENT(matrix_orbital_bytes, matrix_orbital_command,
	     TP_PROTO(unsigned int index, const u8 *bytes, size_t count),
	     TP_ARGS(index, bytes, count));

DEFINE_EVENT(matrix_orbital_bytes, matrix_orbital_text,
	     TP_PROTO(unsigned int index, const u8 *bytes, size_t count),
	     TP_ARGS(index, bytes, count));

DEFINE_EVENT(matrix_orbital_bytes, matrix_orbital_reply,
	     TP_PROTO(unsigned int index, const u8 *bytes, size_t count),
	     TP_ARGS(index, bytes, count));

#endif /* _MATRIX_ORBITAL_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH port
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
