/** Tries a grammar that is given at run time. */
@NullMarked
package dev.morsel.samples.match;

import org.jspecify.annotations.NullMarked;
