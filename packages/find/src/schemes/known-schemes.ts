import { SHAPED_SCHEMES } from './shapes.js';

/**
 * A choice of those in IANA's registry (https://www.iana.org/assignments/uri-schemes) that are written with `//`, checked
 * against the copy of 2026-02-04 in mvdan/xurls. `hxxp` is left out: it marks a link that must not be followed.
 */
const REGISTERED = `
  aaa aaas acap adiumxtra adt afp afs aim amss android appdata apt ar ari ark attachment aw beshare bitcoin bolo
  brid browserext cabal cap cast casts chrome chrome-extension coap coaps com-eventbrite-attendee content
  content-type crid cvs dab dat dav dict dis dlna-playcontainer dlna-playsingle dns dntp doi dpp drm dtn dvb dvx
  dweb ed2k elsi embedded ens ethereum facetime feed feedready fido file finger first-run-pen-experience fish fm
  ftp fuchsia-pkg gg git gitoid gizmoproject go gopher graph grd gtalk h323 ham hcap hcp http https
  hydrazone hyper iax icap icon imap info iotdisco ipfs ipn ipns ipp ipps irc irc6 ircs iris isostore itms jabber
  jar jms keyparc lastfm lbry ldap ldaps leaptofrogans lorawan lpa lvlt machineprovisioningprogressreporter maps
  market matrix message microsoft.windows.camera mms mongodb moz mqtt mqtts msnim msrp msrps mss mtqp mumble
  mupdate mvn nfs ni nih nntp notes ocf oid onenote onenote-cmd openid otpauth palm paparazzi payment payto pkcs11
  platform pop prospero proxy psyc pttp pwid qb query quic-transport redis rediss reload res resource rmi rsync
  rtmfp rtmp rtsp rtsps rtspu sarif secondlife service sftp sgn shc shttp sieve simplex skype smb smp smtp snews
  snmp soap.beep soap.beeps soldat spiffe spotify ssb ssh starknet steam submit svn swh swid swidpath taler
  teamspeak teliaeid telnet tftp things thismessage tip tn3270 tool tv udp unreal ut2004 vemmi ventrilo ves
  videotex vnc vscode vscode-insiders vsls w3 wais web3 webcal wifi ws wss wtai wyciwyg xfire xmlrpc.beep
  xmlrpc.beeps xri ymsgr z39.50r z39.50s`;

/** Unregistered, but common in documentation, configuration and logs. */
const WIDESPREAD = `
  abfs abfss amqp amqps bolt bzr cassandra clickhouse cockroachdb couchbase davs docker ftps gcs gemini grpc grpcs
  gs hdfs hg hkp hkps icaps imaps ipc itms-apps itms-services kafka ldapi mariadb memcached moz-extension mssql mysql nats
  neo4j nntps obsidian oci oracle pop3 pop3s postgres postgresql rdp rlogin rtmps s3 s3a s3n scp slack smtps socks
  socks4 socks4a socks5 socks5h sqlite sqlite3 sqlserver srt ssl stomp tcp tg tls unix valkey wasb wasbs webdav
  whatsapp zoommtg`;

export const KNOWN_SCHEMES: readonly string[] = Object.freeze([
  ...new Set([...`${REGISTERED} ${WIDESPREAD}`.trim().split(/\s+/), ...SHAPED_SCHEMES]),
]);
