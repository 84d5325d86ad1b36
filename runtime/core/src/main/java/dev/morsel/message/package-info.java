/** What generated encoders and decoders have in common. */
@NullMarked
package dev.morsel.message;

import org.jspecify.annotations.NullMarked;
