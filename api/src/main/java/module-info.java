/** Morsel's annotations and rule DSL. */
@SuppressWarnings("module") // The modules that the grammar model is exported to are built after this one.
module dev.morsel.api {
    requires transitive org.jspecify;

    exports dev.morsel.annotation;
    exports dev.morsel.dsl;
    exports dev.morsel.grammar to
            dev.morsel.runtime,
            dev.morsel.processor;
    exports dev.morsel.grammar.analysis to
            dev.morsel.runtime,
            dev.morsel.processor;
    exports dev.morsel.grammar.check to
            dev.morsel.runtime,
            dev.morsel.processor;
    exports dev.morsel.grammar.notation to
            dev.morsel.runtime,
            dev.morsel.processor;
    exports dev.morsel.grammar.resolve to
            dev.morsel.runtime,
            dev.morsel.processor;
}
