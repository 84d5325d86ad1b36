/** Encoders and decoders, beside those that sbe-tool makes from the same schemas. */
@NullMarked
package dev.morsel.benchmarks.messages;

import org.jspecify.annotations.NullMarked;
