/** Turns declarations into the grammar model, checks it, and runs their examples. */
@NullMarked
package dev.morsel.processor.grammar;

import org.jspecify.annotations.NullMarked;
