# The full image has the compiler that better-sqlite3 needs where no ready-made binary fits.
FROM node:22-bookworm AS build
WORKDIR /opt/seeder
COPY . .
# `npm ci` also builds, through the prepare script.
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
COPY --from=build /opt/seeder/package.json /opt/seeder/LICENSE /opt/seeder/
COPY --from=build /opt/seeder/node_modules /opt/seeder/node_modules
COPY --from=build /opt/seeder/formats /opt/seeder/formats
COPY --from=build /opt/seeder/dist /opt/seeder/dist
RUN install -d -o node -g node /data
USER node
# Saved formats, plugins, exports and SQLite files live here.
WORKDIR /data
EXPOSE 4780
ENTRYPOINT ["node", "/opt/seeder/dist/cli.js"]
CMD ["--help"]
