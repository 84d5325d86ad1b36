/** The readers and buffers beside the JDK and Okio. */
@NullMarked
package dev.morsel.benchmarks.buffers;

import org.jspecify.annotations.NullMarked;
