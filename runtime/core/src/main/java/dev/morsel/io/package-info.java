/** Readers of bytes, code points and numbers, from memory, streams, channels and files alike. */
@NullMarked
package dev.morsel.io;

import org.jspecify.annotations.NullMarked;
