/* The functions behind the Python package. They are private to it, and may change with it.
 *
 * Requests and replies are JSON. An array of numbers stands in them as its address: one in a
 * request is copied, and one in a reply is the caller's, to give to free(). */
#pragma once

#include "Core/Base/Export.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What a reader, a writer or a comparison keeps between calls. */
struct meshbridge_job;

MESHBRIDGE_EXPORT struct meshbridge_job* meshbridge_create(void);
MESHBRIDGE_EXPORT void meshbridge_destroy(struct meshbridge_job* job);

/* The reply has "warnings" and either "result", "error" or "aborted", and is the caller's to free.
 * It is null only for lack of memory. Calls on one job must come from one thread. */
MESHBRIDGE_EXPORT char* meshbridge_call(struct meshbridge_job* job, const char* verb,
                                        const char* request);

/* These two may be called from any thread meanwhile. */
MESHBRIDGE_EXPORT double meshbridge_progress(const struct meshbridge_job* job);
MESHBRIDGE_EXPORT void meshbridge_abort(struct meshbridge_job* job, int aborts);

MESHBRIDGE_EXPORT void meshbridge_free(void* memory);

#ifdef __cplusplus
}
#endif
