/**
 * Buffers, pools and queues. None allocates once it has reached its working size.
 *
 * <p>Everywhere here, a failure of a stream, channel or file is an {@link java.io.UncheckedIOException}, a range that
 * is not there an {@link IndexOutOfBoundsException}, and a buffer that is full or closed an {@link
 * IllegalStateException}. What was accepted before any of them can still be read.
 */
@NullMarked
package dev.morsel.buffer;

import org.jspecify.annotations.NullMarked;
