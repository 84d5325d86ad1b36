/** Exports a schema as SBE's XML, and compares it with an earlier export. */
@NullMarked
package dev.morsel.processor.sbe;

import org.jspecify.annotations.NullMarked;
