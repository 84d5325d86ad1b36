/** Where each component stands on the wire, and the checks that make that sound. */
@NullMarked
package dev.morsel.processor.layout;

import org.jspecify.annotations.NullMarked;
