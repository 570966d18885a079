/** Speaks the pool's protocol, and does what a project's title says in place of solving it. */
import { appendFileSync, existsSync } from 'node:fs'
import { join } from 'node:path'

const forever = () => new Promise(() => setInterval(() => undefined, 1000))

/** The codec's form of a value without typed arrays. */
function encode(value) {
  const text = Buffer.from(JSON.stringify([value]))
  return new Uint8Array([...new Uint8Array(Uint32Array.of(text.length).buffer), ...text])
}
const decode = (bytes) => JSON.parse(Buffer.from(bytes.subarray(4, 4 + Buffer.from(bytes).readUInt32LE())))[0]

/** One task after another, for each part of the title. */
async function compose({ project }, port) {
  const answers = []
  for (const [id, title] of project.title.split(',').entries()) {
    port.postMessage({ id, task: { project: { title }, study: 'part' } })
    const { reply } = await new Promise((resolve) => port.once('message', resolve))
    answers.push(decode(reply).value?.result.details ?? 'failed')
  }
  return answers
}

async function obey(title, folder) {
  if (title === 'exit') process.exit(1)
  if (title === 'throw later') await forever(setTimeout(() => Promise.reject(new Error('lost'))))
  if (title === 'hoard') for (const hoard = []; ;) hoard.push(new Array(1e4).fill(0.5))
  if (title === 'held' && !existsSync(join(folder, 'released'))) await forever()
  appendFileSync(join(folder, 'solved.log'), `${title}\n`)
  return title
}

async function reply({ operation, input, folder, port }) {
  if (operation === 'plan') return encode({ value: { composite: true, pieces: 1 } })
  const { task } = input
  const details = task.study === 'composite' ? await compose(task, port) : await obey(task.project.title, folder)
  return encode({ value: { study: task.study, result: { details }, snapshots: [], files: {} } })
}

export default async (request) => request.port.postMessage({ reply: await reply(request) })
