# Not tested: the project's checks run without a Docker engine. They do try the tarball that this installs.
FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm run build && mkdir /out && npm pack --pack-destination /out

FROM node:20-bookworm-slim
COPY --from=build /out /tmp/package
RUN npm install --global /tmp/package/*.tgz && npm cache clean --force && rm -r /tmp/package \
  && mkdir /data /config && chown node /data
USER node
WORKDIR /data
ENV HOST=0.0.0.0 PORT=3000 SWITCHBOARD_DATA=/data SWITCHBOARD_CONFIG=/config
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD node -e "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"
ENTRYPOINT ["switchboard"]
CMD ["serve"]
