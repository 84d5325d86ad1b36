/** The embedded log beside Aeron IPC. */
@NullMarked
package dev.morsel.benchmarks.log;

import org.jspecify.annotations.NullMarked;
