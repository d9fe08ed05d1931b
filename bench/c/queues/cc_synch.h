/*
 * CC-Synch (Fatourou and Kallimanis, PPoPP 2012): a queue lock whose holder also makes the calls of those behind it.
 *
 * The list's last node is always blank. A thread swaps its spare node in as the new blank, writes its call into the
 * node that it got, and links the two; so a node with a successor holds a call. The thread keeps that node as its next
 * spare, which is why the combiner reads `next` before it lets the owner go.
 */
#ifndef CC_SYNCH_H
#define CC_SYNCH_H

#include "spin_lock.h"

/* One round of the most threads there can be. Without a bound a combiner might never get back to its own work. */
#define MAX_SERVED MAX_THREADS

enum { CC_COMBINE, CC_WAIT, CC_SERVED };

/* Zeroed, it is the blank node of an idle list. */
typedef struct cc_node {
    alignas(LINE) atomic_int verdict;
    _Atomic(struct cc_node *) next;
    int64_t value; /* the argument, then the result */
} cc_node;

typedef struct cc_synch {
    alignas(LINE) _Atomic(cc_node *) last;
} cc_synch;

/*
 * Posts a value and waits. Returns true if another thread made the call, and false if the caller must now go through
 * cc_combine. Either way the result will be in the new *spare.
 */
static inline bool cc_post(cc_synch *self, cc_node **spare, int64_t value) {
    cc_node *blank = *spare;
    atomic_store_explicit(&blank->next, NULL, memory_order_relaxed);
    atomic_store_explicit(&blank->verdict, CC_WAIT, memory_order_relaxed);
    /* Releases the blank node to the next thread's exchange, and acquires the one before. */
    cc_node *mine = atomic_exchange_explicit(&self->last, blank, memory_order_acq_rel);
    *spare = mine;
    mine->value = value;
    /* Pairs with the acquire of `next` in cc_combine. */
    atomic_store_explicit(&mine->next, blank, memory_order_release);
    int verdict;
    for (unsigned spins = 0; (verdict = atomic_load_explicit(&mine->verdict, memory_order_acquire)) == CC_WAIT;) {
        spin_or_yield(&spins);
    }
    return verdict == CC_SERVED;
}

/*
 * Applies the calls from the caller's own node on, under `lock` unless that is NULL, and then names the next combiner.
 * The verdicts' releases pair with the acquire in cc_post.
 */
ALWAYS_INLINE void cc_combine(cc_node *node, spin_lock *lock, int64_t (*apply)(void *, int64_t), void *object) {
    if (lock != NULL) {
        spin_lock_take(lock);
    }
    for (int served = 0; served < MAX_SERVED; served++) {
        cc_node *next = atomic_load_explicit(&node->next, memory_order_acquire);
        if (next == NULL) {
            break;
        }
        node->value = apply(object, node->value);
        atomic_store_explicit(&node->verdict, CC_SERVED, memory_order_release);
        node = next;
    }
    if (lock != NULL) {
        spin_lock_release(lock);
    }
    atomic_store_explicit(&node->verdict, CC_COMBINE, memory_order_release);
}

#endif
