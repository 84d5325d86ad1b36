/** Kernels that generated code calls. They are not for users, yet stay binary compatible. */
@NullMarked
package dev.morsel.support;

import org.jspecify.annotations.NullMarked;
