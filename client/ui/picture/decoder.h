/* The decoders. Each reads exactly one picture from the source into the sink, so that another may follow. */
#pragma once

#include "client/ui/picture/sink.h"
#include "client/ui/picture/source.h"

int decode_png(struct source *source, struct sink *sink, struct error *error);
int decode_jpeg(struct source *source, struct sink *sink, struct error *error);
int decode_pnm(struct source *source, struct sink *sink, struct error *error);

/* Every other format, by gdk-pixbuf. It reads to the end of the source and holds the whole picture, which is why the
 * formats that come in streams, or as large photos, are not left to it. */
int decode_other(struct source *source, struct sink *sink, struct error *error);

/* A GIF's frames build on one another, so it has a state. */
struct gif;

int gif_open(struct source *source, struct gif **out, struct error *error);
void gif_close(struct gif *gif);
/* 1 with a frame, or 0 after the last. */
int gif_next(struct gif *gif, struct sink *sink, uint64_t *duration, struct error *error);
