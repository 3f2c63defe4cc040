/* For test_saving.py, which preloads it. Prints each sync, rename and new thread, and at the rename
   that KILL_AT or FAIL_AT counts from 1, kills the process or fails. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define REAL(name) ((__typeof__(name)*)dlsym(RTLD_NEXT, #name))

static int isAt(const char* variable, int count) {
  return getenv(variable) != NULL && atoi(getenv(variable)) == count;
}

int rename(const char* from, const char* to) {
  static int count = 0;
  if (isAt("KILL_AT", ++count))
    raise(SIGKILL);
  if (isAt("FAIL_AT", count)) {
    errno = EIO;
    return -1;
  }
  dprintf(1, "rename %s\n", from);
  return REAL(rename)(from, to);
}

int fsync(int descriptor) {
  char link[64];
  snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  dprintf(1, "sync %s\n", realpath(link, NULL));
  return REAL(fsync)(descriptor);
}

int pthread_create(pthread_t* thread, const pthread_attr_t* how, void* (*run)(void*), void* data) {
  dprintf(1, "thread\n");
  return REAL(pthread_create)(thread, how, run, data);
}
