/** Regions of memory, on heap and off, and windows onto them. */
@NullMarked
package dev.morsel.bytes;

import org.jspecify.annotations.NullMarked;
