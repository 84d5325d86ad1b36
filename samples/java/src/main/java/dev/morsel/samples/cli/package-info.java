/** What the commands share: input, output and failures. */
@NullMarked
package dev.morsel.samples.cli;

import org.jspecify.annotations.NullMarked;
