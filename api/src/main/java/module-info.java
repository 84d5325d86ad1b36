/** Morsel's annotations and rule DSL. */
module dev.morsel.api {
    requires transitive org.jspecify;

    exports dev.morsel.annotation;
}
