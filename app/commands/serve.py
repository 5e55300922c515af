import logging
import socket
from argparse import Namespace
from contextlib import closing
from pathlib import Path

import waitress

from ...generator.errors import InputError
from ..server.classroom import Classroom
from ..server.site import MAX_REQUEST, create_app


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot listen on {host}, port {port} ({cause}). Choose another --port or --host.") from None


def network_name() -> str:
    """How the classroom reaches this machine. Phones seldom know its name, so an address is better."""
    name = socket.gethostname()
    try:
        addresses = socket.gethostbyname_ex(name)[2]
    except (OSError, UnicodeError):
        return name
    return next((address for address in addresses if not address.startswith(("127.", "169.254."))), name)


def run(arguments: Namespace) -> None:
    room = Classroom(Path(arguments.folder))
    with closing(room.store), _listen(arguments.host, arguments.port) as listener:
        server = waitress.create_server(
            create_app(room),
            sockets=[listener],
            threads=6,
            # Browsers keep connections open, and Windows lets select() watch 512 sockets.
            connection_limit=490,
            channel_timeout=20,
            cleanup_interval=5,
            max_request_body_size=4 * MAX_REQUEST,
            # A proxy on this machine, which adds HTTPS, says who the client is.
            trusted_proxy="127.0.0.1",
            trusted_proxy_headers="x-forwarded-for x-forwarded-proto",
        )
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        everywhere = arguments.host in ("0.0.0.0", "::")
        host = "localhost" if everywhere else f"[{arguments.host}]" if ":" in arguments.host else arguments.host
        port = listener.getsockname()[1]
        public = f"http://{network_name() if everywhere else host}:{port}"
        print(f"Students: {room.online.address or public}/")
        print(f"Teacher (keep this link to yourself): http://{host}:{port}/enseignant/?cle={room.teacher_token}")
        print("Ctrl-C stops the server.", flush=True)
        server.run()
