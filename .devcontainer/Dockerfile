# The .NET SDK with all of the optional tools, on the system that CI runs on. This image has never been built: see docs/installing.md.
FROM debian:12

# What CI installs, what .NET and .ci/run need, and the two programs that only a person uses.
COPY debian-packages /tmp/
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $(cat /tmp/debian-packages) \
      ca-certificates curl libicu72 npm sudo jupyter-notebook paraview

# Debian has no package of preCICE, and its makers' is for x64 only.
ARG PRECICE=3.1.1
RUN if [ "$(dpkg --print-architecture)" = amd64 ]; then \
      curl -fsSL -o /tmp/precice.deb \
        "https://github.com/precice/precice/releases/download/v$PRECICE/libprecice3_${PRECICE}_bookworm.deb" \
      && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends /tmp/precice.deb; \
    fi

RUN curl -fsSL -o /tmp/dotnet-install.sh https://dot.net/v1/dotnet-install.sh \
 && bash /tmp/dotnet-install.sh --channel 10.0 --install-dir /usr/share/dotnet \
 && ln -s /usr/share/dotnet/dotnet /usr/local/bin/dotnet

RUN useradd --create-home --shell /bin/bash tutor && echo 'tutor ALL=(ALL) NOPASSWD: ALL' > /etc/sudoers.d/tutor
ENV DOTNET_ROOT=/usr/share/dotnet LANG=C.UTF-8 WM_PROJECT_DIR=/usr/share/openfoam
