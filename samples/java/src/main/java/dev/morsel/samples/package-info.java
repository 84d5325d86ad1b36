/** The entry point of the samples. */
@NullMarked
package dev.morsel.samples;

import org.jspecify.annotations.NullMarked;
