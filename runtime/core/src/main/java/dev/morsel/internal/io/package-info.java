/** What the readers, the buffers and the parsers share about moving bytes. */
@NullMarked
package dev.morsel.internal.io;

import org.jspecify.annotations.NullMarked;
