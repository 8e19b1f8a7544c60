/* Threads that do the blocking work for an event loop, and the descriptors that wake either side. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

/* Starts it with every signal blocked, since signals are the event loop's. */
int thread_start(pthread_t *thread, const char *name, void *(*run)(void *data), void *data);

/* With `lock` held: waits until `*flag` is set or clock_now() reaches the deadline. Returns the flag. */
bool thread_await(pthread_cond_t *changed, pthread_mutex_t *lock, const bool *flag, uint64_t deadline);

/* A descriptor that is readable from doorbell_ring() until doorbell_clear(). Returns it, or a negative errno. */
int doorbell_open(void);
void doorbell_ring(int doorbell);
void doorbell_clear(int doorbell);
/* Takes a failed doorbell_open() too. */
void doorbell_close(int doorbell);
