/** Generates encoders, decoders and dispatchers. Their private methods have a dollar sign, so that no component can clash. */
@NullMarked
package dev.morsel.processor.codec;

import org.jspecify.annotations.NullMarked;
