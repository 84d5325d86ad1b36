/** The bridge beside raw Aeron with sbe-tool's codecs. */
@NullMarked
package dev.morsel.benchmarks.aeron;

import org.jspecify.annotations.NullMarked;
