/** The view interface that a type's parser and decoder share. */
@NullMarked
package dev.morsel.processor.view;

import org.jspecify.annotations.NullMarked;
