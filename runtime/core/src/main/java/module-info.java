/** Morsel's runtime: bytes, parsing, messages, readers, buffers and the log. */
@SuppressWarnings("module") // The processor and the bridge are built after this module.
module dev.morsel.runtime {
    requires transitive dev.morsel.api;
    requires ch.randelshofer.fastdoubleparser;

    exports dev.morsel.buffer;
    exports dev.morsel.bytes;
    exports dev.morsel.internal.claim to
            dev.morsel.aeron;
    exports dev.morsel.internal.vm to
            dev.morsel.processor;
    exports dev.morsel.io;
    exports dev.morsel.log;
    exports dev.morsel.message;
    exports dev.morsel.parse;
    exports dev.morsel.support;
    exports dev.morsel.transport;
}
