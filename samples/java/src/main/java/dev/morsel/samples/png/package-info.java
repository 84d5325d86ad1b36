/** PNG: a binary header, then chunks that state their length. */
@NullMarked
package dev.morsel.samples.png;

import org.jspecify.annotations.NullMarked;
