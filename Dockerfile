# One image for every service, for amd64 and arm64. tests/e2e/compose_test.ts follows the stage "ablemesh" by itself.
FROM denoland/deno:bin-2.9.6 AS deno

FROM debian:12.11-slim AS ablemesh
RUN apt-get update \
  && apt-get install --yes --no-install-recommends \
    ca-certificates espeak-ng ffmpeg libudev1 libusb-1.0-0 nats-server \
    pocketsphinx pocketsphinx-en-us \
  && rm -rf /var/lib/apt/lists/*
RUN install --directory --owner=1000 --group=1000 --mode=700 /data /link
COPY --from=deno /deno /usr/local/bin/deno
WORKDIR /app
COPY deno.json deno.lock package.json LICENSE ./
COPY broker broker
COPY docs docs
COPY models models
COPY plugins plugins
COPY services services
COPY web web
ENV HOME=/tmp DENO_DIR=/tmp/deno DENO_NO_UPDATE_CHECK=1 NO_COLOR=1 ABLEMESH_DATA=/data
# Some packages come with files that only their owner may read.
RUN deno run --allow-all services/cli/main.ts setup && chmod -R a+rX . && rm -rf /tmp/deno
USER 1000:1000
CMD ["deno", "run", "--allow-all", "services/cli/main.ts", "start", "--listen=0.0.0.0", "--machines"]

# ONNX Runtime's npm package is too small to hold the CUDA provider. Its own script fetches the matching one.
FROM ablemesh AS cuda-provider
USER 0:0
RUN ONNXRUNTIME_NODE_INSTALL=true deno run --allow-all node_modules/onnxruntime-node/script/install.js \
  && chmod -R a+rX node_modules/onnxruntime-node/bin/

# The vision host, for amd64 with an NVIDIA card.
FROM nvidia/cuda:12.8.1-cudnn-runtime-ubuntu24.04 AS gpu
RUN install --directory --owner=1000 --group=1000 --mode=700 /link
COPY --from=deno /deno /usr/local/bin/deno
COPY --from=cuda-provider /app /app
WORKDIR /app
ENV HOME=/tmp DENO_DIR=/tmp/deno DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
USER 1000:1000

# Without a target, this is the image that is built.
FROM ablemesh
