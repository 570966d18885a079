<script setup lang="ts">
import { Crosshair } from 'lucide-vue-next'
import { computed, onBeforeUnmount, onMounted } from 'vue'
import UiButton from '../../controls/UiButton.vue'
import { useSketcher, type PickRequest } from '../../sketcher/store'

const props = defineProps<{ label: string; request: PickRequest; startsAtOnce?: boolean }>()

const sketcher = useSketcher()
const isPicking = computed(() => sketcher.request?.field === props.request.field)

onMounted(() => props.startsAtOnce && !sketcher.tool && sketcher.ask(props.request))
onBeforeUnmount(() => isPicking.value && sketcher.use())
</script>

<template>
  <UiButton
    kind="quiet"
    :icon="Crosshair"
    :label="`Pick ${label} in the drawing`"
    :pressed="isPicking"
    @click="isPicking ? sketcher.use() : sketcher.ask(request)"
  />
</template>
