<script setup lang="ts">
import { computed, onMounted, ref, shallowRef } from 'vue'
import type { Example } from '../../electron/host/api'
import type { Project } from '../../solver/model/project'
import { parseProject } from '../../solver/model/project-text'
import UiSegmented from '../controls/UiSegmented.vue'
import { openExample, startProject } from '../session/files'
import { host } from '../stores/connection'
import { useSelection } from '../stores/selection'
import ModelCard from './ModelCard.vue'
import { physicsChoices } from './starters'
import StartSidebar from './StartSidebar.vue'

const PAGES = [
  { value: 'new', label: 'New project' },
  { value: 'examples', label: 'Examples' },
]

const choices = physicsChoices()
const page = ref('new')
const query = ref('')
const examples = shallowRef<(Example & { project: Project })[]>([])
const gallery = computed(() => {
  const words = query.value.toLowerCase().split(/\s+/)
  const found = examples.value.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)))
  return choices
    .map((choice) => ({ ...choice, examples: found.filter(({ physics }) => physics === choice.type) }))
    .filter(({ examples }) => examples.length)
})

onMounted(
  async () =>
    (examples.value = (await host.examples()).map((example) => ({ ...example, project: parseProject(example.text) }))),
)

async function start(project: Project): Promise<void> {
  await startProject(project)
  if (project.parameters) useSelection().selectKey(['parameters'])
}
</script>

<template>
  <div class="start">
    <StartSidebar />
    <main>
      <div class="heading">
        <UiSegmented v-model="page" class="pages" label="Start from" :options="PAGES" />
        <input
          v-if="page === 'examples'"
          v-model="query"
          class="input"
          type="search"
          placeholder="Search by topic or method"
          aria-label="Search the examples"
        />
      </div>
      <div v-if="page === 'new'" class="sections packed">
        <section
          v-for="choice in choices"
          :key="choice.type"
          :aria-label="choice.title"
          :style="{ gridColumn: `span ${choice.starters.length + 1}` }"
        >
          <h2>{{ choice.title }}</h2>
          <p class="muted summary" :title="choice.description">{{ choice.description }}</p>
          <div class="cards">
            <ModelCard title="Empty" @click="start(choice.empty)" />
            <ModelCard
              v-for="starter in choice.starters"
              :key="starter.title"
              :title="starter.title!"
              :project="starter"
              @click="start(starter)"
            />
          </div>
        </section>
      </div>
      <div v-else class="sections">
        <section v-for="choice in gallery" :key="choice.type" :aria-label="choice.title">
          <h2>{{ choice.title }}</h2>
          <p class="muted">{{ choice.description }}</p>
          <div class="cards">
            <ModelCard
              v-for="example in choice.examples"
              :key="example.id"
              :title="example.title"
              :text="example.description"
              :project="example.project"
              @click="openExample(example.id)"
            />
          </div>
        </section>
        <p v-if="!gallery.length" class="muted">No example matches.</p>
      </div>
    </main>
  </div>
</template>

<style scoped>
.start {
  display: flex;
  flex: 1;
  min-height: 0;
}
main {
  flex: 1;
  min-width: 0;
  padding: 26px 36px 36px;
  overflow-y: auto;
}
main > * {
  max-width: 1280px;
  margin-inline: auto;
}
.heading {
  --control-height: 30px;
  display: flex;
  justify-content: space-between;
  margin-bottom: 22px;
}
.heading > .input {
  width: 240px;
}
.sections {
  display: grid;
  gap: 18px 14px;
}
.packed {
  grid-template-columns: repeat(6, minmax(0, 1fr));
  grid-auto-flow: dense;
}
section {
  padding-top: 12px;
  border-top: 1px solid var(--border-strong);
}
h2 {
  font-size: 15px;
  font-weight: 600;
}
.summary {
  display: -webkit-box;
  height: 2.8em;
  overflow: hidden;
  font-size: var(--text-small);
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
  gap: 12px;
  margin-top: 9px;
}
.packed .cards {
  gap: 14px;
  grid-template-columns: none;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
}
</style>
