/* The twin of consumer.rs. Each consumer is compiled apart, so that the lexer has one caller and can be inlined. */
#include <stddef.h>
#include <stdint.h>

enum { END = -1, ERROR = 255 };

typedef struct { uint64_t sum, state; } Consumer;

static inline void take(Consumer *consumer, uint64_t kind, uint64_t start, uint64_t end) {
    consumer->sum += ((start << 8) + kind + 1) * end;
#if BRANCHING
    uint64_t state = consumer->state;
    switch (kind % 8) {
    case 0: state += start; break;
    case 1: state ^= end; break;
    case 2: state -= end; break;
    case 3: state = state << 1 | state >> 63; break;
    case 4: state *= 3; break;
    case 5: state = ~state; break;
    case 6: state ^= state >> 7; break;
    default: state = start - state;
    }
    consumer->state = state;
#endif
}

static inline uint64_t finish(const Consumer *consumer) {
    return consumer->sum ^ consumer->state;
}
